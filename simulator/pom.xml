<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.bookgate</groupId>
    <artifactId>bookgate</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>bookgate-simulator</artifactId>
  <description>Simulated traffic, policy comparison, replay and reports.</description>

  <dependencies>
    <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-optimizer</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-client</artifactId>
    </dependency>
    <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-history</artifactId>
    </dependency>
    <dependency>
      <groupId>com.samskivert</groupId>
      <artifactId>jmustache</artifactId>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
