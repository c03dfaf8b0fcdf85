import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;
import org.apache.zookeeper.server.embedded.ZooKeeperServerEmbedded;

/** `zookeeper HOME PORT`, or `solr HOME PORT [ZOOKEEPER_PORT]`. Lives until its input closes. */
public class Server {
  public static void main(String[] args) throws Exception {
    Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {
      error.printStackTrace();
      Runtime.getRuntime().halt(1);
    });
    Path home = Path.of(args[1]);
    if (args[0].equals("zookeeper")) startZooKeeper(home, args[2]);
    else startSolr(home, Integer.parseInt(args[2]), args.length > 3 ? args[3] : null);
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  static void startZooKeeper(Path home, String port) throws Exception {
    Properties settings = new Properties();
    settings.setProperty("clientPortAddress", "127.0.0.1");
    settings.setProperty("clientPort", port);
    settings.setProperty("admin.enableServer", "false");
    settings.setProperty("forceSync", "no");
    ZooKeeperServerEmbedded.builder().baseDir(home).configuration(settings).build().start();
  }

  static void startSolr(Path home, int port, String zooKeeperPort) throws Exception {
    if (zooKeeperPort == null) Files.writeString(home.resolve("solr.xml"), "<solr/>");
    else joinCloud(home, port, zooKeeperPort);
    System.setProperty("solr.install.dir", home.toString());
    new JettySolrRunner(home.toString(), JettyConfig.builder().setPort(port).build()).start();
  }

  static void joinCloud(Path home, int port, String zooKeeperPort) throws Exception {
    Files.writeString(home.resolve("solr.xml"), """
        <solr>
          <metrics enabled="false"/>
          <solrcloud>
            <str name="host">127.0.0.1</str>
            <int name="hostPort">%d</int>
            <str name="hostContext">solr</str>
            <str name="zkHost">127.0.0.1:%s</str>
            <int name="zkClientTimeout">15000</int>
          </solrcloud>
        </solr>
        """.formatted(port, zooKeeperPort));
    System.setProperty("zkHost", "127.0.0.1:" + zooKeeperPort);
  }
}
