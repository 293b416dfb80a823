<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.bookgate</groupId>
    <artifactId>bookgate</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>bookgate-analysis</artifactId>
  <description>Forecasts, alerts, reasons, previews, the calendar and results, from a network's books.</description>

  <dependencies>
    <dependency>
      <groupId>io.bookgate</groupId>
      <artifactId>bookgate-optimizer</artifactId>
    </dependency>
  </dependencies>
</project>
