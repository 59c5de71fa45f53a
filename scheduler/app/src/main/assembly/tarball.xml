<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>tarball</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <includeBaseDirectory>true</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>contents.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>src/main/assembly/wpcs</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.build.directory}/licences/THIRD-PARTY.txt</source>
    </file>
  </files>
</assembly>
