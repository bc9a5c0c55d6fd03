#!/usr/bin/env bash
# Runs the Dockerfile's steps without a container engine or a registry, and unpacks the image into OUT for compose.py.
# Its two base images are stand-ins, made from this machine's .NET and a few of its programs.
# Needs root and buildah, and a `dotnet restore` before it. Usage: image.sh OUT
set -euo pipefail
out=$(realpath -m "$1")
cd "$(dirname "$0")/../.."
store=$(mktemp -d)
trap 'rm -rf "$store"' EXIT
dotnet=$(dirname "$(realpath "$(command -v dotnet)")")
packages=$(dotnet nuget locals global-packages --list | cut -d' ' -f2-)
export BUILDAH_ISOLATION=chroot BUILDAH_FORMAT=docker
build() { buildah --root "$store/images" --runroot "$store/run" --storage-driver vfs "$@"; }

# Usage: stand_in IMAGE PART_OF_DOTNET...
stand_in() {
  local image=$1 container root files
  shift
  container=$(build from scratch)
  root=$(build mount "$container")
  mkdir -p "$root"/{usr/{bin,lib,lib64,share/dotnet},etc,home/app}
  mkdir -m 1777 "$root/tmp"
  ln -s usr/{bin,lib,lib64} "$root"
  files=(/usr/bin/{bash,sh,head,grep} "$(ldconfig -p | awk '/libssl.so.3 /{print $NF; exit}')")
  mapfile -t -O ${#files[@]} files < <(
    ldd "${files[@]}" "$dotnet"/shared/Microsoft.NETCore.App/*/libcoreclr.so | grep -o '/[^ ]* (' | tr -d ' ('
  )
  printf '%s\n' "${files[@]}" | sed 's|^/lib|/usr/lib|' | sort -u | xargs cp -L --parents -t "$root"
  (cd "$dotnet" && cp -a --parents -t "$root/usr/share/dotnet" "$@")
  ln -s ../share/dotnet/dotnet "$root/usr/bin/dotnet"
  printf 'root:x:0:0::/root:/bin/bash\napp:x:1654:1654::/home/app:/bin/bash\n' >"$root/etc/passwd"
  build config --env APP_UID=1654 --env PATH=/usr/bin --env DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 "$container"
  build commit --quiet --rm "$container" "$image"
}

mapfile -t bases < <(awk '/^FROM/{print $2}' deploy/Dockerfile)
stand_in "${bases[0]}" .
stand_in "${bases[1]}" dotnet host shared/Microsoft.{NETCore,AspNetCore}.App

# The build gets no network. Its packages are those that this machine has restored.
mkdir "$store/nuget"
echo '<configuration><packageSources><clear/></packageSources></configuration>' >"$store/nuget/NuGet.Config"
unshare --net bash -c "store='$store'; $(declare -f build); build \"\$@\"" - \
  bud --pull-never -f deploy/Dockerfile -t islandga \
  -v "$packages:/root/.nuget/packages" -v "$store/nuget:/root/.nuget/NuGet" .

mkdir -p "$out"
cp -a "$(build mount "$(build from --pull-never islandga)")" "$out/root"
build inspect --type image islandga >"$out/image.json"
