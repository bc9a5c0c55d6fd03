#!/usr/bin/env bash
# Packs a release into artifacts/package: the libraries, and the tool precompiled for every platform.
set -euo pipefail
cd "$(dirname "$0")/.."

dotnet pack -o artifacts/package -p:ForEveryPlatform=true
