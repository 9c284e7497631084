"""Builds a wheel that carries the libraries of its programs, with their licences and the addresses of their sources.

Usage: make_wheel.py FOLDER, in the conda environment of python/wheel-environment.yml. The wheel is built from a source distribution.
auditwheel is not used, because it leaves libstdc++ out, and the one of an old system is too old for C++20.
"""
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from packaging.licenses import canonicalize_license_expression  # type: ignore

ROOT = Path(__file__).resolve().parents[1]
PREFIX = Path(sys.prefix)
PROGRAMS = ("generate", "verify", "verify-shortest")
GLIBC = re.compile(r"lib(c|m|dl|rt|pthread)\.so")
MAX_BYTES = 40e6
GLIBC_MINOR = 17  # docs/guides/install.md promises glibc 2.17.
SPDX_NAMES = {"LBNL-BSD": "BSD-3-Clause-LBNL"}  # for licences that conda-forge names otherwise
COMPILED_IN = ("cli11", "nlohmann_json")  # These consist of headers alone.


def run(*words: object) -> str:
    return subprocess.run([str(word) for word in words], check=True, stdout=subprocess.PIPE, text=True).stdout


def module(*words: object) -> str:
    return run(sys.executable, "-P", "-m", *words)


def libraries_of(programs: list[Path]) -> dict[str, Path]:
    found = {name: Path(path) for name, path in re.findall(r"(\S+) => (.+?)(?: \(0x|$)", run("ldd", *programs), re.M)}
    libraries = {name: path.resolve() for name, path in found.items() if not GLIBC.match(name)}
    if foreign := [name for name, path in libraries.items() if PREFIX.resolve() not in path.parents]:
        sys.exit(f"make_wheel.py: these libraries are not from the conda environment: {foreign}")
    return libraries


def installed_packages() -> list[dict[str, Any]]:
    return [json.loads(path.read_text()) for path in PREFIX.glob("conda-meta/*.json")]


def copy_licence(package: dict[str, Any], folder: Path) -> str:
    """Returns the package's paragraph of the notice."""
    licence, name = package["license"], package["name"]
    if re.search(r"\bA?GPL", licence) and not re.search(r"LGPL|exception", licence):
        sys.exit(f"make_wheel.py: {name} is under {licence} alone")
    info = Path(package["extracted_package_dir"], "info")
    texts = [*info.glob("licenses/**/*"), *(PREFIX / file for file in package["files"] if "share/licenses/" in file)]
    recipes = "".join(path.read_text() for path in info.glob("recipe/*.yaml") if path.name in ("meta.yaml", "rendered_recipe.yaml"))
    sources = re.findall(r"https?://[^\s{}]+\.(?:tar\.\w+|tgz|zip)\b", recipes)
    if not sources or not any(path.is_file() for path in texts):
        sys.exit(f"make_wheel.py: found no licence text, or no address of the source, for {name}")
    (folder / name).mkdir(parents=True)
    for path in filter(Path.is_file, texts):
        shutil.copy(path, folder / name)
    origin = json.loads((info / "about.json").read_text()).get("extra", {})
    recipe = f"of {origin.get('remote_url')} at commit {origin.get('sha')}"
    if not origin.get("remote_url") or not origin.get("sha"):  # An old build does not name its commit.
        shutil.copytree(info / "recipe", folder / name / "recipe")
        recipe = f"in the folder {name}/recipe beside this file"
    return (f"{name} {package['version']}, build {package['build']} of conda-forge\n  Licence: {licence}\n"
            f"  Source: {sources[0]},\n    with the patches and the recipe {recipe}\n")


def state_licences(info: Path, licences: list[str]) -> None:
    """By PEP 639, the metadata of a wheel covers all that is in it."""
    expression = " AND ".join(sorted({f"({one})" if " OR " in one else one for one in ["MIT", *licences]}))
    files = sorted(path.relative_to(info / "licenses") for path in (info / "licenses").rglob("*") if path.is_file())
    lines = f"License-Expression: {canonicalize_license_expression(expression)}\n" + "".join(f"License-File: {file}\n" for file in files)
    metadata, count = re.subn(r"(?m)^License-Expression: MIT\nLicense-File: LICENSE\n", lambda _: lines, (info / "METADATA").read_text())
    if count != 1:
        sys.exit("make_wheel.py: found no licence in the metadata")
    (info / "METADATA").write_text(metadata)


def bundle(unpacked: Path) -> str:
    """Returns the platform tag."""
    programs = [unpacked / "quadinv/bin" / name for name in PROGRAMS]
    libraries, folder = libraries_of(programs), unpacked / "quadinv/lib"
    folder.mkdir()
    copies = [Path(shutil.copy(path, folder / name)) for name, path in libraries.items()]
    run("strip", "--strip-unneeded", *copies)
    for path in programs + copies:
        run("patchelf", "--force-rpath", "--set-rpath", "$ORIGIN/../lib", path)
    licences = next(unpacked.glob("*.dist-info")) / "licenses"
    files = {str(path.relative_to(PREFIX.resolve())) for path in libraries.values()}
    packages = sorted((one for one in installed_packages() if one["name"] in COMPILED_IN or files & set(one["files"])),
                      key=lambda one: str(one["name"]))
    if not files | set(COMPILED_IN) <= {item for one in packages for item in (one["name"], *one["files"])}:
        sys.exit("make_wheel.py: some library belongs to no package of the conda environment")
    (licences / "BUNDLED.txt").write_text(f"{' and '.join(COMPILED_IN)} are compiled into the programs. The other libraries are in "
                                          "quadinv/lib. They are linked dynamically, so you may replace them.\n\n"
                                          + "\n".join(copy_licence(package, licences) for package in packages))
    state_licences(licences.parent, [SPDX_NAMES.get(package["license"], package["license"]) for package in packages])
    if (minor := max(map(int, re.findall(r"GLIBC_2\.(\d+)", run("objdump", "-p", *programs, *copies))))) > GLIBC_MINOR:
        sys.exit(f"make_wheel.py: the wheel would need glibc 2.{minor}, where the docs promise 2.{GLIBC_MINOR}")
    return f"manylinux_2_{GLIBC_MINOR}_{platform.machine()}"


def main() -> None:
    output = Path(sys.argv[1])
    os.environ.setdefault("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count()))
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        module("build", "--no-isolation", "--outdir", scratch, ROOT)
        module("wheel", "unpack", "--dest", scratch / "unpacked", *scratch.glob("*.whl"))
        (unpacked,) = scratch.glob("unpacked/*")
        tag = bundle(unpacked)
        (record,) = unpacked.glob("*.dist-info/WHEEL")
        record.write_text(re.sub(r"(?m)^Tag: .*", f"Tag: py3-none-{tag}", record.read_text()))
        module("wheel", "pack", "--dest-dir", scratch / "unpacked", unpacked)
        (wheel,) = scratch.glob("unpacked/*.whl")
        if (size := wheel.stat().st_size) > MAX_BYTES:
            sys.exit(f"make_wheel.py: the wheel has {size} bytes, which is past its limit")
        output.mkdir(parents=True, exist_ok=True)
        for old in output.glob("quadinv-*"):
            old.unlink()
        for path in (wheel, *scratch.glob("*.tar.gz")):
            shutil.move(path, output)
    print(f"{output / wheel.name}: {size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
