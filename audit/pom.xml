<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.bookgate</groupId>
    <artifactId>bookgate</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>bookgate-audit</artifactId>
  <description>Checks a deployment against the guarantees, with none of the code that decides.</description>

  <dependencies>
    <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-client</artifactId>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
    </dependency>
  </dependencies>
</project>
