<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.bookgate</groupId>
    <artifactId>bookgate</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>bookgate-inventory</artifactId>
  <description>The indexed network, the decision rule, the ledger and revenue.</description>

  <dependencies>
    <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-schemas</artifactId>
    </dependency>
  <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-audit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
