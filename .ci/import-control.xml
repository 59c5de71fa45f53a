<?xml version="1.0"?>
<!DOCTYPE import-control PUBLIC "-//Checkstyle//DTD ImportControl Configuration 1.4//EN"
    "https://checkstyle.org/dtds/import_control_1_4.dtd">
<!-- What each package's source may import. Anything else fails the build. Tests are free. -->
<import-control pkg="io.wpcs">
  <allow pkg="java"/>
  <allow pkg="org.jspecify"/>

  <subpackage name="schemas">
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="org.apache.avro"/>
    <allow pkg="org.apache.commons.text"/>
  </subpackage>
  <subpackage name="optimizer">
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="org.apache.commons.math3"/>
  </subpackage>
  <!-- Plain types: no Avro and no Kafka. -->
  <subpackage name="planner">
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="io.wpcs.optimizer"/>
  </subpackage>
  <subpackage name="records">
    <allow pkg="io.wpcs.records"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="org.apache.avro"/>
  </subpackage>
  <subpackage name="cluster">
    <allow pkg="io.wpcs.cluster"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="org.apache.avro"/>
    <allow pkg="org.apache.kafka.clients"/>
    <allow pkg="org.apache.kafka.common"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="load">
    <allow pkg="io.wpcs.load"/>
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="io.wpcs.records"/>
    <allow pkg="io.wpcs.cluster"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="org.HdrHistogram"/>
    <allow pkg="org.apache.avro"/>
    <allow pkg="org.apache.commons.math3"/>
    <allow pkg="org.apache.kafka"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <!-- Each stage may use those before it, and none does I/O. -->
  <subpackage name="pipeline">
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="io.wpcs.records"/>
    <allow class="io.wpcs.cluster.Beams"/>
    <allow class="io.wpcs.cluster.Decided"/>
    <allow class="io.wpcs.cluster.KeyPartition"/>
    <allow class="io.wpcs.cluster.Position"/>
    <allow pkg="io.wpcs.pipeline.settings"/>
    <subpackage name="window">
      <allow pkg="io.wpcs.pipeline.window"/>
    </subpackage>
    <subpackage name="output">
      <allow pkg="io.wpcs.pipeline.output"/>
      <allow pkg="io.wpcs.pipeline.window"/>
    </subpackage>
    <subpackage name="state">
      <allow pkg="io.wpcs.pipeline.state"/>
      <allow pkg="io.wpcs.pipeline.window"/>
      <allow pkg="io.wpcs.pipeline.output"/>
      <allow pkg="org.apache.avro"/>
    </subpackage>
    <subpackage name="partition">
      <allow pkg="io.wpcs.pipeline.partition"/>
      <allow pkg="io.wpcs.pipeline.window"/>
      <allow pkg="io.wpcs.pipeline.output"/>
      <allow pkg="io.wpcs.pipeline.state"/>
    </subpackage>
    <!-- The only package that may use Reactor Kafka. -->
    <subpackage name="kafka">
      <allow pkg="io.wpcs.pipeline"/>
      <allow pkg="io.wpcs.cluster"/>
      <allow pkg="io.micrometer.core"/>
      <allow pkg="org.apache.kafka"/>
      <allow pkg="org.slf4j"/>
      <allow pkg="reactor"/>
    </subpackage>
  </subpackage>
  <!-- Neither the optimizer nor the pipeline: it must not share their mistakes. -->
  <subpackage name="audit">
    <allow pkg="io.wpcs.audit"/>
    <allow pkg="io.wpcs.cluster"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="org.apache.avro"/>
    <allow pkg="org.apache.commons.math3"/>
    <allow pkg="org.apache.kafka"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="dashboard">
    <allow pkg="io.wpcs.dashboard"/>
    <allow pkg="io.wpcs.operations"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="io.wpcs.records"/>
    <allow pkg="io.wpcs.cluster"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="io.micrometer"/>
    <allow pkg="io.netty"/>
    <allow pkg="org.HdrHistogram"/>
    <allow pkg="org.apache.avro"/>
    <allow pkg="org.apache.kafka"/>
    <allow pkg="org.reactivestreams"/>
    <allow pkg="org.slf4j"/>
    <allow pkg="reactor.core"/>
    <allow pkg="reactor.netty"/>
    <subpackage name="http">
      <disallow pkg="io.wpcs.cluster"/>
      <disallow pkg="org.apache.kafka"/>
    </subpackage>
  </subpackage>
  <subpackage name="operations">
    <disallow class="org.apache.kafka.clients.consumer.KafkaConsumer"/>
    <allow pkg="io.wpcs.operations"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="io.wpcs.cluster"/>
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="io.wpcs.pipeline"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="io.wpcs.records"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="org.apache.avro"/>
    <allow pkg="org.apache.kafka"/>
    <allow pkg="org.slf4j"/>
  </subpackage>
  <subpackage name="files">
    <allow pkg="io.wpcs.files"/>
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="org.apache.commons"/>
    <allow pkg="org.slf4j"/>
    <allow pkg="org.yaml.snakeyaml"/>
    <allow class="picocli.CommandLine.Option"/>
    <subpackage name="trace">
      <allow pkg="io.wpcs.load.feed"/>
    </subpackage>
    <subpackage name="rounds">
      <allow class="io.wpcs.cluster.Position"/>
      <allow pkg="io.wpcs.pipeline.settings"/>
      <allow pkg="io.wpcs.pipeline.window"/>
      <allow pkg="io.wpcs.records"/>
    </subpackage>
  </subpackage>
  <subpackage name="experiments">
    <allow pkg="io.wpcs.experiments"/>
    <allow pkg="io.wpcs.load.feed"/>
    <allow pkg="io.wpcs.load.world"/>
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="org.apache.commons.math3"/>
    <allow pkg="org.jfree"/>
  </subpackage>
  <subpackage name="bridge">
    <allow pkg="io.wpcs.bridge"/>
    <allow pkg="io.wpcs.cluster"/>
    <allow class="io.wpcs.planner.Ids"/>
    <allow pkg="io.wpcs.records"/>
    <allow pkg="io.wpcs.schemas"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="io.micrometer.core"/>
    <allow pkg="org.apache.kafka" local-only="true"/>
    <allow pkg="org.slf4j"/>
    <subpackage name="mapping">
      <allow pkg="net.thisptr.jackson.jq"/>
    </subpackage>
    <subpackage name="mqtt">
      <allow pkg="io.netty"/>
      <allow pkg="javax.crypto"/>
      <allow pkg="javax.net.ssl"/>
    </subpackage>
  </subpackage>
  <subpackage name="broker">
    <allow pkg="kafka"/>
    <allow pkg="org.apache.kafka"/>
    <allow pkg="org.slf4j"/>
    <allow pkg="scala"/>
  </subpackage>
  <subpackage name="testing">
    <allow pkg="io.wpcs.broker"/>
    <allow pkg="io.wpcs.optimizer"/>
    <allow pkg="io.wpcs.planner"/>
    <allow pkg="com.fasterxml.jackson"/>
    <allow pkg="org.apache.kafka"/>
    <allow pkg="org.assertj"/>
    <allow pkg="org.awaitility"/>
    <allow pkg="org.junit"/>
    <allow pkg="org.testcontainers"/>
  </subpackage>
  <subpackage name="app">
    <disallow pkg="io.wpcs.testing"/>
    <disallow pkg="reactor.kafka"/>
    <!-- Read through TopicReader. -->
    <disallow class="org.apache.kafka.clients.consumer.KafkaConsumer"/>
    <allow pkg=".*" regex="true"/>
  </subpackage>
  <subpackage name="benchmarks">
    <disallow pkg="io.wpcs.testing"/>
    <disallow pkg="reactor.kafka"/>
    <allow pkg=".*" regex="true"/>
  </subpackage>
</import-control>
