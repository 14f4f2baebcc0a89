<?xml version="1.0" encoding="UTF-8"?>
<!-- target/runtime: the jars that bin/powercheck runs in a checkout. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>runtime</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <!-- Without versions, so that a new jar replaces the old one instead of joining it. -->
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <excludes>
        <exclude>org.sosy-lab:javasmt-solver-z3</exclude>
      </excludes>
    </dependencySet>
    <!-- Apart from the rest, because on a module path it would clash with z3-turnkey. -->
    <dependencySet>
      <outputDirectory>launcher</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <includes>
        <include>org.sosy-lab:javasmt-solver-z3</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
