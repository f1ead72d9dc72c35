# shellcheck shell=bash
# Builds Kokkos and Kokkos Kernels from Debian's Trilinos source: its binary Kokkos is serial only.
# shellcheck source=tools/lib/apt.sh
source "$(dirname "${BASH_SOURCE[0]}")/apt.sh"

has_own_kokkos() { [[ -n ${Kokkos_ROOT:-}${Kokkos_DIR:-} ]]; }

fetch_kokkos() {
  [[ -d $cache/source ]] && return
  say "downloading Kokkos and Kokkos Kernels"
  local work=$cache/download
  rm -rf "$work" && mkdir -p "$work/source"
  download_source trilinos "$work"
  tar -xf "$work"/trilinos_*.orig.tar.* -C "$work/source" --strip-components=2 \
    --wildcards --no-wildcards-match-slash '*/packages/kokkos' '*/packages/kokkos-kernels'
  mv "$work/source" "$cache/source"
  rm -rf "$work"
}

# build_package SOURCE PREFIX CMAKE_OPTION...
build_package() {
  local source=$cache/source/$1 prefix=$2 work=$cache/build-$1
  shift 2
  rm -rf "$work"
  quietly cmake -S "$source" -B "$work" -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_STANDARD=17 \
    -DCMAKE_CXX_EXTENSIONS=OFF -DCMAKE_POSITION_INDEPENDENT_CODE=ON "-DCMAKE_INSTALL_PREFIX=$prefix" \
    "-DCMAKE_PREFIX_PATH=$prefix" "$@"
  quietly cmake --build "$work" --parallel "$(nproc)" --target install
  rm -rf "$work"
}

build_kokkos_openmp() {
  local prefix=$cache/kokkos-openmp
  [[ -f $prefix/complete ]] && return
  fetch_kokkos
  say "building Kokkos and Kokkos Kernels with OpenMP (once, about a minute)"
  build_package kokkos "$prefix" -DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_SERIAL=ON
  build_package kokkos-kernels "$prefix" -DKokkosKernels_ADD_DEFAULT_ETI=OFF
  touch "$prefix/complete"
}

# write_cuda_compiler PREFIX: nvcc_wrapper, tied to Debian's nvcc and to a host compiler that it accepts.
write_cuda_compiler() {
  local compiler=$1/bin/menisca-nvcc headers=$1/toolkit-headers
  mkdir -p "$1/bin" "$headers"
  # Another toolkit's headers in /usr/local/include would hide Debian's, so these go first.
  dpkg -L nvidia-cuda-dev nvidia-cuda-toolkit libcu++-dev | grep -E '^/usr/include/[^/]+$' | sort -u |
    xargs ln -sf -t "$headers"
  cat >"$compiler" <<SCRIPT
#!/bin/sh
export PATH=/usr/bin:\$PATH CUDA_ROOT=/usr
export NVCC_WRAPPER_DEFAULT_COMPILER=$(command -v g++-11 || echo g++)
exec "$cache/source/kokkos/bin/nvcc_wrapper" -I"$headers" "\$@"
SCRIPT
  chmod +x "$compiler"
}

build_kokkos_cuda() {
  local prefix=$cache/kokkos-cuda architecture=${MENISCA_CUDA_ARCH:-AMPERE80}
  [[ $(cat "$prefix/complete" 2>/dev/null) == "$architecture" ]] && return
  install_packages nvidia-cuda-toolkit
  if grep -qx 'VERSION_ID="12"' /etc/os-release; then install_packages g++-11; fi
  fetch_kokkos
  say "building Kokkos and Kokkos Kernels with CUDA for $architecture (once, about five minutes)"
  rm -rf "$prefix"
  write_cuda_compiler "$prefix"
  local compiler=("-DCMAKE_CXX_COMPILER=$prefix/bin/menisca-nvcc" -DCUDAToolkit_ROOT=/usr)
  PATH=/usr/bin:$PATH build_package kokkos "$prefix" "${compiler[@]}" \
    -DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_SERIAL=ON -DKokkos_ENABLE_CUDA_LAMBDA=ON \
    -DKokkos_ENABLE_CUDA_CONSTEXPR=ON "-DKokkos_ARCH_$architecture=ON"
  PATH=/usr/bin:$PATH build_package kokkos-kernels "$prefix" "${compiler[@]}" \
    -DKokkosKernels_ADD_DEFAULT_ETI=OFF -DKokkosKernels_ENABLE_TPL_CUBLAS=OFF \
    -DKokkosKernels_ENABLE_TPL_CUSPARSE=OFF
  echo "$architecture" >"$prefix/complete"
}
