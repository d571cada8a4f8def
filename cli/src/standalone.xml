<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the command with a Java of its own. The pom's "standalone" profile runs this, in Ant so that it needs no shell. -->
<project default="pack">
  <property name="modules" value="java.base,java.logging,java.management,jdk.unsupported,jdk.zipfs"/>
  <property name="folder" location="${target}/standalone"/>
  <condition property="system" value="windows">
    <os family="windows"/>
  </condition>
  <condition property="system" value="macos">
    <os family="mac"/>
  </condition>
  <condition property="system" value="linux" else="${os.name}">
    <os name="linux"/>
  </condition>
  <property name="zip" location="${target}/sacn-${version}-${system}-${os.arch}.zip"/>

  <target name="pack">
    <delete dir="${folder}"/>
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg line="--no-header-files --no-man-pages --add-modules ${modules} --output"/>
      <arg file="${folder}/runtime"/>
    </exec>
    <!-- Java's own class archive, for a folder in which the launcher cannot write its better one. -->
    <exec executable="${folder}/runtime/bin/java" outputproperty="ignored">
      <arg value="-Xshare:dump"/>
    </exec>
    <copy file="${target}/sacn.jar" todir="${folder}/lib"/>
    <copy todir="${folder}">
      <fileset dir="${checkout}" includes="sacn sacn.cmd LICENSE README.md CHANGELOG.md docs/**"/>
    </copy>

    <property name="programs" value="sacn runtime/bin/** runtime/lib/jspawnhelper runtime/lib/jexec"/>
    <delete file="${zip}"/>
    <zip destfile="${zip}">
      <zipfileset dir="${folder}" prefix="sacn-${version}" includes="${programs}" filemode="755"/>
      <zipfileset dir="${folder}" prefix="sacn-${version}" excludes="${programs}"/>
    </zip>
  </target>
</project>
