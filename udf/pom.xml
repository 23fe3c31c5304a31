<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.zoneshift</groupId>
    <artifactId>zoneshift-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>zoneshift-udf</artifactId>
  <name>Zoneshift udf</name>
  <description>Spark SQL functions and their Java Column API.</description>

  <properties>
    <!-- A second process would spend more on starting Spark than it saves. -->
    <test.forks>1</test.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.zoneshift</groupId>
      <artifactId>zoneshift-kernel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.12</artifactId>
    </dependency>
    <dependency>
      <groupId>io.zoneshift</groupId>
      <artifactId>zoneshift-testing</artifactId>
    </dependency>
  </dependencies>
</project>
