#!/usr/bin/env bash
# Measures all that docs/performance.md states, in one go. It takes over two hours, and nothing else should run.
#
# Usage: measure.sh CASES OUT [PART...]. Without parts it runs them all, in the order below; later ones need the tools
# and the bags. CASES has the sets of sets.txt and of words.py, and in whole/ the pages for `bench`.
# It needs what the scripts beside it need.
set -euo pipefail
cases=$(realpath "$1")
out=$(realpath -m "$2")
shift 2
cd "$(dirname "$0")/../.."
trials=tests/trials
tool=$out/installed/islandga
mkdir -p "$out"

tools() {
  git describe --always --dirty
  dotnet --version
  lscpu | grep -E '^(CPU\(s\)|Model name|CPU family|Model):'
  free -g | grep Mem
  {
    dotnet publish src/IslandGA.Cli -c Release -o "$out/published"
    dotnet pack -o "$out/packages"
    (cd "$out" && dotnet tool install --tool-path installed IslandGA --source packages)
    dotnet build-server shutdown
  } >"$out/tools.log"
}

bags() {
  $trials/bag.py "$tool" "$out/bags" 10 25 100 300
}

page() {
  local torn=()
  for shreds in "$cases"/torn/*/shreds; do
    torn+=("'$shreds' --ocr off")
  done
  $trials/installed.py "$tool" "$out/published/islandga" 7 "'$cases/contest/english/shreds' --grid 19x11 --ocr off"
  $trials/installed.py "$tool" "$out/published/islandga" 3 "${torn[@]}" "${torn[0]% --ocr off}"
}

accuracy() {
  $trials/cases.py "$tool" "$cases" "$out/accuracy"
}

words() {
  $trials/words.py "$tool" "$out/words" "$cases"/{sheets,sheet-bag,chip-sheets}
}

guided() {
  local office=("$cases"/chips-real/*)
  $trials/guided.py "$tool" "$out/guided" 5 "$cases/darpa/darpa-1"
  $trials/guided.py "$tool" "$out/guided" 4 "${office[@]:0:5}"
}

stages() {
  $trials/stages.py "$tool" "$out/stages" "$out"/bags/{10,100,300}
}

review() {
  cp -a "$out/stages/100" "$out/review"
  $trials/review.py "$tool" "$out/bags/100/shreds" "$out/review" --ocr off
}

addition() {
  $trials/addition.py "$tool" "$out/bags/25" "$out/addition"
}

search() {
  local parts=default,no-archive,no-migration
  "$tool" bench "$cases"/whole/* --grids 30x30 --compare $parts,restarts --time 3s --out "$out/of-grids"
  "$tool" bench "$out/bags/10" --compare $parts --stop converged --out "$out/of-chips"
} 2>"$out/search.log"

kernels() {
  dotnet run -c Release --project tests/IslandGA.Benchmarks -- --filter '*' --artifacts "$out/kernels" | grep '^|'
  dotnet build-server shutdown >/dev/null
}

nodes() {
  $trials/nodes.py "$tool" "$out/bags/100" "$out/nodes/chips" --share-pixels
  $trials/nodes.py "$tool" "$cases"/bag/* "$out/nodes/grid" --grid 15x15 --pages 12
}

chaos() {
  local grid="$cases/contest/english/shreds --grid 19x11 --stop limit --time 40s --ocr off"
  $trials/chaos.py "$tool" "$out/chaos" 200 1 "$grid" "$out/bags/10/shreds --share-pixels --ocr off"
}

(($# > 0)) || set -- tools bags page accuracy words guided stages review addition search kernels nodes chaos
for part; do
  echo "== $part, after $((SECONDS / 60)) min"
  "$part"
done | tee -a "$out/figures.txt"
