<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.sacn4j</groupId>
    <artifactId>sacn-bom</artifactId>
    <version>1.0.0</version>
    <relativePath>bom/pom.xml</relativePath>
  </parent>

  <artifactId>sacn-parent</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <name>sacn4j</name>
  <description>sACN (ANSI E1.31) for Java</description>

  <modules>
    <module>bom</module>
    <module>platform</module>
    <module>protocol</module>
    <module>core</module>
    <module>testkit</module>
    <module>artnet</module>
    <module>tools</module>
    <module>monitor</module>
    <module>cli</module>
    <module>examples</module>
    <module>lab</module>
    <module>fuzz</module>
    <module>bench</module>
  </modules>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-18T00:00:00Z</project.build.outputTimestamp>
    <!-- The library modules turn this off, and so get source and Javadoc jars and the compatibility check. -->
    <notALibrary>true</notALibrary>
    <errorprone>-Xplugin:ErrorProne -XepDisableWarningsInGeneratedCode -XepExcludedPaths:.*/generated-sources/.*</errorprone>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>5.14.5</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.5.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-antrun-plugin</artifactId>
          <version>3.1.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <compilerArgs>
              <!-- Otherwise Java generates classes the first time that each string is put together, which slows the start. -->
              <arg>-XDstringConcat=inline</arg>
            </compilerArgs>
          </configuration>
          <executions>
            <execution>
              <id>default-testCompile</id>
              <configuration>
                <useModulePath>false</useModulePath>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.6</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
            <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
            <properties>
              <configurationParameters>
                junit.jupiter.execution.timeout.default = 120s
                jqwik.database =
                jqwik.reporting.onlyfailures = true
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <!-- On unless -Dquick is given: the formatter, the linter, the null checker, and source and Javadoc jars. -->
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <showWarnings>true</showWarnings>
              <failOnWarning>true</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>-Xlint:all,-processing,-module,-requires-automatic,-requires-transitive-automatic,-try,-serial,-classfile,-path</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.sacn4j</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.13.2</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.self="override">
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=io.sacn4j</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <configuration>
              <java>
                <palantirJavaFormat>
                  <version>2.103.0</version>
                </palantirJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <configuration>
              <skipSource>${notALibrary}</skipSource>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <configuration>
              <skip>${notALibrary}</skip>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
              <notimestamp>true</notimestamp>
              <locale>en</locale>
              <detectJavaApiLink>false</detectJavaApiLink>
              <detectOfflineLinks>false</detectOfflineLinks>
              <additionalJOption>-J-XX:TieredStopAtLevel=1</additionalJOption>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Makes each named module an OSGi bundle with the same name and exports, unless -Dquick is given. -->
    <profile>
      <id>osgi</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
        <file>
          <exists>src/main/java/module-info.java</exists>
        </file>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>read-module-info</id>
                <phase>compile</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <exportAntProperties>true</exportAntProperties>
                  <target>
                    <!-- bnd would read the last build's manifest, and then write a different one. -->
                    <delete file="${project.build.outputDirectory}/META-INF/MANIFEST.MF"/>
                    <loadfile property="bundle.name" srcFile="src/main/java/module-info.java">
                      <filterchain>
                        <containsregex pattern="^(?:open )?module (\S+).*" replace="\1"/>
                        <striplinebreaks/>
                      </filterchain>
                    </loadfile>
                    <loadfile property="bundle.exports" srcFile="src/main/java/module-info.java">
                      <filterchain>
                        <containsregex pattern="^ *exports ([\w.]+( to)?).*" replace="\1,"/>
                        <replacestring from=" to" to=";x-internal:=true"/>
                        <striplinebreaks/>
                      </filterchain>
                    </loadfile>
                    <!-- Has no effect unless the module exports nothing. -->
                    <property name="bundle.exports" value="!*"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>biz.aQute.bnd</groupId>
            <artifactId>bnd-maven-plugin</artifactId>
            <version>7.1.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>bnd-process</goal>
                </goals>
                <configuration>
                  <bnd>
                    Bundle-SymbolicName: ${bundle.name}
                    Import-Package: !org.jspecify.*, *
                    -exportcontents: ${bundle.exports}
                    -noimportjava: true
                    -nosubstitution: true
                    -noextraheaders: true
                    -fixupmessages: "Export io.sacn4j.*internal.*private references"
                    -removeheaders: Bundle-Developers, Bundle-SCM, Private-Package
                  </bnd>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <configuration>
              <archive>
                <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
              </archive>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- Used by .ci/api-check, which gives it a folder of an earlier commit's jars. -->
    <profile>
      <id>compatibility</id>
      <activation>
        <property>
          <name>baseline</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <groupId>com.github.siom79.japicmp</groupId>
            <artifactId>japicmp-maven-plugin</artifactId>
            <version>0.27.0</version>
            <configuration>
              <skip>${notALibrary}</skip>
              <oldVersion>
                <file>
                  <path>${baseline}/${project.artifactId}.jar</path>
                </file>
              </oldVersion>
              <parameter>
                <onlyModified>true</onlyModified>
                <!-- A module that the earlier commit lacks has nothing to break. -->
                <ignoreMissingOldVersion>true</ignoreMissingOldVersion>
                <!-- An earlier test kit implements the engine's internal interfaces, which may have been renamed since. -->
                <ignoreMissingClassesByRegularExpressions>
                  <ignoreMissingClassesByRegularExpression>io[.]sacn4j[.]internal[.].*</ignoreMissingClassesByRegularExpression>
                </ignoreMissingClassesByRegularExpressions>
                <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
                <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
                <!-- The packages that no module exports to users. -->
                <excludes>
                  <exclude>io.sacn4j.artnet.machine</exclude>
                  <exclude>io.sacn4j.artnet.packet</exclude>
                  <exclude>io.sacn4j.artnet.system</exclude>
                  <exclude>io.sacn4j.internal</exclude>
                  <exclude>io.sacn4j.monitor.compare</exclude>
                  <exclude>io.sacn4j.monitor.feed</exclude>
                  <exclude>io.sacn4j.monitor.http</exclude>
                  <exclude>io.sacn4j.monitor.levels</exclude>
                  <exclude>io.sacn4j.monitor.rig</exclude>
                  <exclude>io.sacn4j.monitor.state</exclude>
                  <exclude>io.sacn4j.monitor.timeline</exclude>
                  <exclude>io.sacn4j.monitor.transmit</exclude>
                  <exclude>io.sacn4j.platform.driver</exclude>
                  <exclude>io.sacn4j.platform.thread</exclude>
                  <exclude>io.sacn4j.protocol.discovery</exclude>
                  <exclude>io.sacn4j.protocol.receiver</exclude>
                  <exclude>io.sacn4j.protocol.source</exclude>
                  <exclude>io.sacn4j.protocol.time</exclude>
                  <exclude>io.sacn4j.protocol.wire</exclude>
                  <exclude>io.sacn4j.tools.doctor.check</exclude>
                  <exclude>io.sacn4j.tools.doctor.host</exclude>
                  <exclude>io.sacn4j.tools.doctor.measure</exclude>
                  <exclude>io.sacn4j.tools.doctor.priority</exclude>
                  <exclude>io.sacn4j.tools.doctor.report</exclude>
                  <exclude>io.sacn4j.tools.doctor.sequence</exclude>
                  <exclude>io.sacn4j.tools.doctor.traffic</exclude>
                  <exclude>io.sacn4j.tools.capture.contents</exclude>
                  <exclude>io.sacn4j.tools.capture.dissect</exclude>
                  <exclude>io.sacn4j.tools.capture.format</exclude>
                  <exclude>io.sacn4j.tools.capture.read</exclude>
                  <exclude>io.sacn4j.tools.capture.write</exclude>
                  <exclude>io.sacn4j.tools.file</exclude>
                  <exclude>io.sacn4j.tools.filter</exclude>
                  <exclude>io.sacn4j.tools.history</exclude>
                  <exclude>io.sacn4j.tools.internal</exclude>
                  <exclude>io.sacn4j.tools.receive</exclude>
                  <exclude>io.sacn4j.tools.report</exclude>
                  <exclude>io.sacn4j.tools.stream</exclude>
                  <exclude>io.sacn4j.tools.words</exclude>
                </excludes>
              </parameter>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>cmp</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
