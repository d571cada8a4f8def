<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sacn4j</groupId>
    <artifactId>sacn-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sacn-artnet</artifactId>
  <name>sacn4j Art-Net</name>
  <description>Art-Net in and out: ArtDmx, ArtSync, ArtPoll and ArtPollReply</description>

  <properties>
    <notALibrary>false</notALibrary>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.sacn4j</groupId>
      <artifactId>sacn</artifactId>
    </dependency>
    <dependency>
      <groupId>io.sacn4j</groupId>
      <artifactId>sacn-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
