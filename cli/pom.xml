<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sacn4j</groupId>
    <artifactId>sacn-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sacn-cli</artifactId>
  <description>The sacn command</description>

  <dependencies>
    <dependency>
      <groupId>io.sacn4j</groupId>
      <artifactId>sacn-tools</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sacn4j</groupId>
      <artifactId>sacn-monitor</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.22.4</version>
    </dependency>
    <dependency>
      <groupId>io.sacn4j</groupId>
      <artifactId>sacn-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
