<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs what Bundler has laid out. The files keep their times, by which Java knows that its cache fits the jars. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>bundle</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>target/bundle</directory>
      <outputDirectory>.</outputDirectory>
      <directoryMode>0755</directoryMode>
      <fileMode>0755</fileMode>
      <includes>
        <include>bin/*</include>
        <include>runtime/bin/*</include>
        <include>runtime/lib/jspawnhelper</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>target/bundle</directory>
      <outputDirectory>.</outputDirectory>
      <directoryMode>0755</directoryMode>
      <fileMode>0644</fileMode>
      <excludes>
        <exclude>bin/*</exclude>
        <exclude>runtime/bin/*</exclude>
        <exclude>runtime/lib/jspawnhelper</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
