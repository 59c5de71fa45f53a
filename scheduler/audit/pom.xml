<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.wpcs</groupId>
    <artifactId>wpcs-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>wpcs-audit</artifactId>
  <description>Checks the topics against the scheduler's promises. Only its tests may use the optimizer or the planner.</description>

  <properties>
    <!-- These tests mostly wait for Kafka, so two classes run at a time. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.wpcs</groupId>
      <artifactId>wpcs-cluster</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wpcs</groupId>
      <artifactId>wpcs-records</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.wpcs</groupId>
      <artifactId>wpcs-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
