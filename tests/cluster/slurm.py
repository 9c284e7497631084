"""A Slurm cluster of one node, on the loopback address, with all its files in one folder."""
import getpass
import ipaddress
import os
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

CONFIGURATION = """ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes={host} Default=YES State=UP
"""


def wait_until(condition: Callable[[], object], what: str, seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.05)


def free_ports() -> list[int]:
    with socket.create_server(("127.0.0.1", 0)) as first, socket.create_server(("127.0.0.1", 0)) as second:
        return [first.getsockname()[1], second.getsockname()[1]]


def listening_addresses(pid: int) -> list[str]:
    lines = subprocess.check_output(["ss", "--no-header", "-ltunp"], text=True).splitlines()
    return [line.split()[4].rpartition(":")[0] for line in lines if f"pid={pid}," in line]


class Cluster:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith(("SLURM", "SBATCH"))}
        self.environment |= {"SLURM_CONF": str(folder / "slurm.conf"), "PATH": os.environ["PATH"] + ":/usr/sbin"}
        self.daemons: list[int] = []

    def run(self, *words: object) -> str:
        return subprocess.check_output([str(word) for word in words], env=self.environment, text=True).strip()

    @contextmanager
    def daemon(self, *words: str) -> Iterator[None]:
        with open(self.folder / f"{words[0]}.log", "w") as log:
            process = subprocess.Popen(words, env=self.environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        self.daemons.append(process.pid)
        try:
            yield
        finally:
            process.terminate()
            try:
                process.wait(20)
            except subprocess.TimeoutExpired:
                process.kill()

    def drain(self) -> None:
        self.run("scancel", "--partition=all")
        wait_until(lambda: not self.run("squeue", "--noheader"), "the jobs to end")


@contextmanager
def running_cluster(folder: Path) -> Iterator[Cluster]:
    # Told not to listen everywhere, Slurm listens on the address of the machine's name.
    name = socket.gethostname()
    if not ipaddress.ip_address(socket.gethostbyname(name)).is_loopback:
        raise RuntimeError(f"{name} is no loopback address. Run under: unshare --uts sh -c 'hostname localhost; make cluster-test'")
    cluster = Cluster(folder)
    for part in ("state", "spool"):
        (folder / part).mkdir()
    (folder / "slurm.conf").write_text(
        CONFIGURATION.format(host=name.partition(".")[0], ports=free_ports(), user=getpass.getuser(), folder=folder))
    cluster.run("mungekey", "--create", f"--keyfile={folder}/munge.key")
    files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")]
    with ExitStack() as stack:
        try:
            # munged wants a folder that all users can enter, unless forced. This one is private.
            stack.enter_context(cluster.daemon("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files))
            wait_until((folder / "munge.socket").exists, "munged", 20)
            stack.enter_context(cluster.daemon("slurmctld", "-D"))
            stack.enter_context(cluster.daemon("slurmd", "-D"))
            wait_until(lambda: cluster.run("sinfo", "--noheader", "--format=%T") == "idle", "the node", 60)
        except (TimeoutError, subprocess.CalledProcessError) as error:
            logs = "".join(log.read_text() for log in sorted(folder.glob("*.log")))
            raise RuntimeError(f"Slurm did not start: {error}\n{logs}") from error
        stack.callback(cluster.drain)
        yield cluster
