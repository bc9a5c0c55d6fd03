#!/usr/bin/env bash
# Trains the weights that ship with the tool, on Debian 12. Name `grids` or `chips` to train only those.
set -euo pipefail
cd "$(dirname "$0")/.."

presses=(chromium poppler-utils)
texts=(bible-kjv bible-kjv-text unicode-cldr-core)
fonts=(
  fonts-cmu fonts-crosextra-caladea fonts-crosextra-carlito fonts-dejavu-core fonts-ebgaramond fonts-liberation2
  fonts-noto-cjk fonts-noto-core fonts-oldstandard fonts-sil-charis fonts-texgyre
)
hands=(
  fonts-breip fonts-bwht fonts-comic-neue fonts-dancingscript fonts-dkg-handwriting fonts-humor-sans fonts-joscelyn
  fonts-klee fonts-kristi hershey-fonts-data
)

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -y -qq --no-install-recommends \
  "${presses[@]}" "${texts[@]}" "${fonts[@]}" "${hands[@]}"

dotnet run -c Release --project src/IslandGA.Training -- src/IslandGA.Scoring/Weights artifacts/pages "$@"
