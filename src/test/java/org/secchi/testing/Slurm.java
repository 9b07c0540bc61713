package org.secchi.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A real Slurm of one node on loopback, with all its files in one folder. */
public final class Slurm implements AutoCloseable {
    private static final String SETTINGS = """
            ClusterName=test
            SlurmctldHost=HOST(127.0.0.1)
            SlurmUser=USER
            SlurmdUser=USER
            SlurmctldPort=CONTROL
            SlurmdPort=WORKER
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            AuthInfo=socket=HOME/munge
            StateSaveLocation=HOME
            SlurmdSpoolDir=HOME
            SlurmctldPidFile=HOME/slurmctld.pid
            SlurmdPidFile=HOME/slurmd.pid
            MailProg=/bin/true
            ProctrackType=proctrack/pgid
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1
            SlurmdParameters=config_overrides
            ReturnToService=2
            NodeName=node NodeHostname=HOST NodeAddr=127.0.0.1 CPUs=4 RealMemory=8192
            PartitionName=all Nodes=node Default=YES
            """;

    private final Path folder;
    private final Map<String, String> environment;
    private final List<Program> running = new ArrayList<>();

    /** Jobs run in the folder. */
    public Slurm(Path folder) throws IOException {
        Needs.program(
                "Slurm (Debian: slurmctld, slurmd, slurm-client, munge)",
                "sh",
                "-c",
                "test -x /usr/sbin/slurmctld -a -x /usr/sbin/slurmd -a -x /usr/sbin/munged -a -x /usr/bin/sbatch");
        this.folder = folder;
        Path home = Files.createDirectory(folder.resolve(".slurm"));
        environment = Map.of("SLURM_CONF", home + "/slurm.conf");
        Files.writeString(
                home.resolve("slurm.conf"),
                SETTINGS.replace("CONTROL", String.valueOf(Ports.free()))
                        .replace("WORKER", String.valueOf(Ports.free()))
                        .replace(
                                "HOST",
                                start("hostname", "-s").succeeded().out().strip())
                        .replace("USER", System.getProperty("user.name"))
                        .replace("HOME", home.toString()));
        start("/usr/sbin/mungekey", "--keyfile=" + home + "/key").succeeded();
        start(
                        "/usr/sbin/munged",
                        "--foreground",
                        "--force",
                        "--socket=" + home + "/munge",
                        "--key-file=" + home + "/key",
                        "--pid-file=" + home + "/munge.pid",
                        "--seed-file=" + home + "/seed")
                .await("munge listens", () -> Files.exists(home.resolve("munge")));
        start("/usr/sbin/slurmctld", "-D", "-i");
        start("/usr/sbin/slurmd", "-D", "-N", "node")
                .await(
                        "the node is up",
                        () -> start("sinfo", "-h", "-o", "%t")
                                .succeeded()
                                .out()
                                .strip()
                                .equals("idle"));
    }

    private Program start(String... command) {
        running.add(new Program(folder, environment, List.of(command)));
        return running.getLast();
    }

    /** The result ends with the job, and has its exit code. */
    public Program submit(Map<String, String> variables, String... arguments) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(variables);
        running.add(new Program(
                folder,
                all,
                Stream.concat(Stream.of("sbatch", "--wait"), Stream.of(arguments))
                        .toList()));
        return running.getLast();
    }

    @Override
    public void close() {
        running.forEach(Program::close);
    }
}
