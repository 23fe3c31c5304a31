<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.zoneshift</groupId>
  <artifactId>zoneshift-on-spark4</artifactId>
  <version>0</version>
  <packaging>pom</packaging>
  <description>
    Runs the SQL and job tests, as mvn verify compiled them, against the built jar on Spark 4.
    It stands outside the main build so that nothing of Spark 3.5 can reach its class path.
  </description>

  <properties>
    <spark.version>4.1.4</spark.version>
    <checkout>${project.basedir}/../..</checkout>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
    </dependency>
    <dependency>
      <groupId>com.holdenkarau</groupId>
      <artifactId>spark-testing-base_2.13</artifactId>
      <version>3.3.1_1.4.0</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.hive</groupId>
      <artifactId>hive-common</artifactId>
      <version>2.3.10</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>junit</groupId>
      <artifactId>junit</artifactId>
      <version>4.13.2</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <classesDirectory>${checkout}/jobs/target/zoneshift.jar</classesDirectory>
          <additionalClasspathElements>
            <element>${checkout}/testing/target/classes</element>
          </additionalClasspathElements>
          <excludes>
            <!-- These run no Spark. -->
            <exclude>**/ArchitectureTest*</exclude>
            <exclude>**/RecordScannerTest*</exclude>
            <exclude>**/SnifferTest*</exclude>
            <exclude>**/*$*</exclude>
            <!-- It calls picocli, which the jar has under another name. -->
            <exclude>**/RunnersTest*</exclude>
          </excludes>
          <failIfNoTests>true</failIfNoTests>
          <argLine>@${checkout}/.mvn/spark-jvm.options -Xmx3g -XX:+UseParallelGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m</argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <LC_ALL>C.UTF-8</LC_ALL>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <id>udf</id>
            <phase>test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <testClassesDirectory>${checkout}/udf/target/test-classes</testClassesDirectory>
            </configuration>
          </execution>
          <execution>
            <id>jobs</id>
            <phase>test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <testClassesDirectory>${checkout}/jobs/target/test-classes</testClassesDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
