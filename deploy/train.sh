#!/usr/bin/env bash
# Trains the weights that ship with the tool, on Debian 12. Name networks, such as letters-across, to train only those.
set -euo pipefail
cd "$(dirname "$0")/.."

presses=(chromium poppler-utils)
texts=(bible-kjv bible-kjv-text unicode-cldr-core)
fonts=(
  fonts-cmu fonts-comic-neue fonts-crosextra-caladea fonts-crosextra-carlito fonts-dancingscript fonts-dejavu-core
  fonts-ebgaramond fonts-kristi fonts-liberation fonts-noto-cjk fonts-noto-core fonts-oldstandard fonts-sil-charis
  fonts-texgyre
)

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${presses[@]}" "${texts[@]}" "${fonts[@]}"

dotnet run -c Release --project src/IslandGA.Training -- src/IslandGA.Scoring/Weights "$@"
