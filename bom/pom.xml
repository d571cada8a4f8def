<?xml version="1.0" encoding="UTF-8"?>
<!-- Users import this, so it manages only our own artifacts. It is the root pom's parent, so all inherit its metadata. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" child.project.url.inherit.append.path="false">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.sacn4j</groupId>
  <artifactId>sacn-bom</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <name>sacn4j BOM</name>
  <description>One version for all the artifacts of sacn4j</description>
  <url>${sacn.website}</url>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0.txt</url>
    </license>
  </licenses>

  <developers>
    <developer>
      <id>contributors</id>
      <name>The sacn4j contributors</name>
      <email>${sacn.email}</email>
    </developer>
  </developers>

  <scm child.scm.connection.inherit.append.path="false" child.scm.url.inherit.append.path="false">
    <connection>scm:git:${sacn.repository}</connection>
    <url>${sacn.repository}</url>
  </scm>

  <properties>
    <!-- A publisher fills these in. The release profile refuses to run until then. -->
    <sacn.website></sacn.website>
    <sacn.repository></sacn.repository>
    <sacn.email></sacn.email>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.sacn4j</groupId>
        <artifactId>sacn-platform</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sacn4j</groupId>
        <artifactId>sacn-protocol</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sacn4j</groupId>
        <artifactId>sacn</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sacn4j</groupId>
        <artifactId>sacn-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sacn4j</groupId>
        <artifactId>sacn-artnet</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sacn4j</groupId>
        <artifactId>sacn-tools</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.sacn4j</groupId>
        <artifactId>sacn-monitor</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <!-- Maven looks up the prefix in "mvn spotless:apply" here, as this is the first project that it builds. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- Checks and signs what is published; see docs/installing.md. -->
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <goals>
                  <goal>enforce</goal>
                </goals>
                <configuration>
                  <rules>
                    <requireProperty>
                      <property>sacn.metadata</property>
                      <regex>https://\S+ https://\S+ \S+@\S+</regex>
                      <regexMessage>Fill in sacn.website, sacn.repository (both https://...) and sacn.email in bom/pom.xml.</regexMessage>
                    </requireProperty>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-gpg-plugin</artifactId>
            <version>3.2.8</version>
            <configuration>
              <skip>${maven.deploy.skip}</skip>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>sign</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
      <properties>
        <sacn.metadata>${sacn.website} ${sacn.repository} ${sacn.email}</sacn.metadata>
      </properties>
    </profile>
  </profiles>
</project>
