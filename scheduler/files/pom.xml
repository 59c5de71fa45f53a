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

  <artifactId>wpcs-files</artifactId>
  <description>Reads users' files: tables, JSON, traces, curves, profiles and rounds.</description>

  <dependencies>
    <dependency>
      <groupId>io.wpcs</groupId>
      <artifactId>wpcs-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wpcs</groupId>
      <artifactId>wpcs-load-generator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.yaml</groupId>
      <artifactId>snakeyaml</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>io.wpcs</groupId>
      <artifactId>wpcs-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
