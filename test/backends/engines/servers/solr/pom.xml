<!-- Only names the jars of a test server. Nothing is built from it. The launcher gives server.version. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>rangelight.test</groupId>
  <artifactId>solr</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.solr</groupId>
      <artifactId>solr-test-framework</artifactId>
      <version>${server.version}</version>
    </dependency>
  </dependencies>
</project>
