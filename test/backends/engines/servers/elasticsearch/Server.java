import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Set;
import org.elasticsearch.Build;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.env.Environment;
import org.elasticsearch.node.InternalSettingsPreparer;
import org.elasticsearch.node.Node;
import org.elasticsearch.plugins.PluginBundle;
import org.elasticsearch.plugins.PluginsLoader;

/** Takes settings as NAME=VALUE. Lives until its input closes. */
public class Server {
  public static void main(String[] args) throws Exception {
    Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {
      error.printStackTrace();
      Runtime.getRuntime().halt(1);
    });
    LogConfigurator.configureESLogging();
    Settings.Builder settings = Settings.builder();
    for (String arg : args) settings.put(arg.split("=", 2)[0], arg.split("=", 2)[1]);
    Path home = Path.of(settings.get("path.home"));
    Path config = Files.createDirectories(home.resolve("config"));
    Environment environment = InternalSettingsPreparer.prepareEnvironment(settings.build(), Map.of(), config, () -> "node");
    Set<PluginBundle> modules = bundlesIn(describeNetty(home.resolve("modules")));
    new Node(environment, PluginsLoader.createPluginsLoader(modules, Set.of(), Map.of(), false)).start();
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  /** Version 9 also asks whether the node is stateless. */
  @SuppressWarnings("unchecked")
  static Set<PluginBundle> bundlesIn(Path modules) throws Exception {
    Class<PluginsLoader> loader = PluginsLoader.class;
    return (Set<PluginBundle>) (Build.current().version().startsWith("8.")
        ? loader.getMethod("loadModulesBundles", Path.class).invoke(null, modules)
        : loader.getMethod("loadModulesBundles", Path.class, boolean.class).invoke(null, modules, false));
  }

  /** A module's own jar must be in its folder, and not on the class path. */
  static Path describeNetty(Path modules) throws Exception {
    Path folder = Files.createDirectories(modules.resolve("transport-netty4"));
    Path jar = Path.of(System.getProperty("module.jar"));
    Files.copy(jar, folder.resolve(jar.getFileName()), StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(folder.resolve("plugin-descriptor.properties"), """
        name=transport-netty4
        description=HTTP and transport
        version=%1$s
        elasticsearch.version=%1$s
        java.version=17
        classname=org.elasticsearch.transport.netty4.Netty4Plugin
        """.formatted(Build.current().version()));
    return modules;
  }
}
