<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sacn4j</groupId>
    <artifactId>sacn-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>sacn-protocol</artifactId>
  <name>sacn4j protocol</name>
  <description>The sACN codec and state machines, without sockets, threads or clocks</description>

  <properties>
    <notALibrary>false</notALibrary>
  </properties>
</project>
