<?xml version="1.0" encoding="UTF-8"?>
<!-- Fails if code written for the public packages of the jar ${released} breaks with ${current}. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.powercheck</groupId>
  <artifactId>api-check</artifactId>
  <version>1</version>

  <build>
    <defaultGoal>japicmp:cmp</defaultGoal>
    <plugins>
      <plugin>
        <groupId>com.github.siom79.japicmp</groupId>
        <artifactId>japicmp-maven-plugin</artifactId>
        <version>0.23.1</version>
        <configuration>
          <oldVersion>
            <file>
              <path>${released}</path>
            </file>
          </oldVersion>
          <newVersion>
            <file>
              <path>${current}</path>
            </file>
          </newVersion>
          <parameter>
            <includes>
              <include>org.powercheck.check</include>
              <include>org.powercheck.fence</include>
              <include>org.powercheck.outcomes</include>
              <include>org.powercheck.power</include>
              <include>org.powercheck.program</include>
              <include>org.powercheck.syntax</include>
            </includes>
            <!-- Their subpackages are not public. -->
            <includeExclusively>true</includeExclusively>
            <!-- New methods of sealed interfaces: japicmp does not know that users cannot implement those. -->
            <excludes>
              <exclude>org.powercheck.program.Command#kind()</exclude>
            </excludes>
            <onlyModified>true</onlyModified>
            <ignoreMissingOldVersion>false</ignoreMissingOldVersion>
            <breakBuildOnBinaryIncompatibleModifications>true</breakBuildOnBinaryIncompatibleModifications>
            <breakBuildOnSourceIncompatibleModifications>true</breakBuildOnSourceIncompatibleModifications>
          </parameter>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
