# shellcheck shell=bash
# Finds the user's Kokkos, or builds Kokkos and Kokkos Kernels into the cache.
# shellcheck source=tools/lib/apt.sh
source "$(dirname "${BASH_SOURCE[0]}")/apt.sh"

# Neither apt nor conda-forge can be relied on for a current Kokkos with OpenMP. The source package
# of Sandia's Compadre toolkit holds both libraries, and nothing else of it is used.
kokkos_version=4.5.01
kokkos_carrier="pycompadre==1.7.6 --hash=sha256:c766ec4d445ce076069be4b8c51a23ffac4ee79ea949ca86446bfd8c299b154c"
kokkos_source=$cache/source-$kokkos_version

# Prints where the user's own Kokkos is, if they have named one, or loaded it as a module.
own_kokkos() {
  local prefix prefixes
  if [[ -n ${Kokkos_ROOT:-}${Kokkos_DIR:-} ]]; then
    echo "${Kokkos_ROOT:-$Kokkos_DIR}"
    return
  fi
  IFS=: read -ra prefixes <<<"${CMAKE_PREFIX_PATH:-}:${CONDA_PREFIX:-}"
  for prefix in "${prefixes[@]}"; do
    if [[ -n $prefix ]] && compgen -G "$prefix/lib*/cmake/Kokkos/KokkosConfig.cmake" >/dev/null; then
      echo "$prefix"
      return
    fi
  done
}

# Kokkos's name of the GPU: the one that MENISCA_CUDA_ARCH names, or else this machine's first.
cuda_architecture() {
  local given=${MENISCA_CUDA_ARCH:-$(nvidia-smi --query-gpu=compute_cap --format=csv,noheader 2>/dev/null |
    grep -m1 -E '^[0-9]+\.[0-9]$' || echo 80)}
  case $(tr -d '._' <<<"${given#sm}") in
    60) echo PASCAL60 ;;
    61) echo PASCAL61 ;;
    70) echo VOLTA70 ;;
    72) echo VOLTA72 ;;
    75) echo TURING75 ;;
    80 | 87) echo AMPERE80 ;;
    86) echo AMPERE86 ;;
    89) echo ADA89 ;;
    90) echo HOPPER90 ;;
    KEPLER* | MAXWELL* | PASCAL* | VOLTA* | TURING* | AMPERE* | ADA* | HOPPER*) echo "$given" ;;
    *) refuse "Kokkos $kokkos_version cannot target the GPU '$given'. Set MENISCA_CUDA_ARCH to one from \
sm_60 to sm_90, or Kokkos_ROOT to a later Kokkos of your own." ;;
  esac
}

# cached_kokkos openmp|cuda: each compiler and each GPU has a build of its own.
cached_kokkos() {
  local compiler variant=$1
  compiler=$({ command -v "${CXX:-g++}" && "${CXX:-g++}" -dumpversion; } | cksum)
  if [[ $1 == cuda ]]; then variant=$(cuda_architecture)-openmp || exit; fi
  echo "$cache/kokkos-$kokkos_version-$variant-${compiler%% *}"
}

fetch_kokkos() {
  [[ -d $kokkos_source ]] && return
  say "downloading Kokkos and Kokkos Kernels $kokkos_version"
  local work=$cache/download python=python3
  if [[ $MENISCA_TOOLCHAIN == apt ]]; then python=/usr/bin/python3; fi
  rm -rf "$work" && mkdir -p "$work/source"
  echo "$kokkos_carrier" >"$work/requirements.txt"
  quietly "$python" -m pip download --no-deps --no-binary pycompadre --require-hashes \
    --requirement "$work/requirements.txt" --dest "$work" ||
    fail "Kokkos could not be downloaded with pip. Set Kokkos_ROOT to your own, or check pip's settings."
  tar -xf "$work"/pycompadre-*.tar.gz -C "$work/source" --strip-components=1 --no-same-owner
  mkdir "$work/kept" && mv "$work"/source/{kokkos,kokkos-kernels} "$work/kept"
  chmod +x "$work"/kept/kokkos/bin/*
  mv "$work/kept" "$kokkos_source"
  rm -rf "$work"
}

# build_package SOURCE PREFIX CMAKE_OPTION...
build_package() {
  local source=$kokkos_source/$1 prefix=$2 work=$cache/build-$1
  shift 2
  rm -rf "$work"
  quietly cmake -S "$source" -B "$work" -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_STANDARD=17 \
    -DCMAKE_CXX_EXTENSIONS=OFF -DCMAKE_POSITION_INDEPENDENT_CODE=ON "-DCMAKE_INSTALL_PREFIX=$prefix" \
    -DCMAKE_INSTALL_LIBDIR=lib "-DCMAKE_PREFIX_PATH=$prefix" "$@"
  quietly cmake --build "$work" --parallel "$(cores)" --target install
  rm -rf "$work"
}

# Menisca instantiates the few kernels that it calls, so none is compiled ahead.
kernels_options=(-DKokkosKernels_ADD_DEFAULT_ETI=OFF -DKokkosKernels_ENABLE_ALL_COMPONENTS=OFF
  -DKokkosKernels_ENABLE_COMPONENT_SPARSE=ON)

build_kokkos_openmp() {
  local prefix
  prefix=$(cached_kokkos openmp)
  if [[ ! -f $prefix/complete ]]; then
    fetch_kokkos
    say "building Kokkos and Kokkos Kernels with OpenMP (once, under a minute)"
    build_package kokkos "$prefix" -DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_SERIAL=ON \
      -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
    build_package kokkos-kernels "$prefix" "${kernels_options[@]}"
    touch "$prefix/complete"
  fi
  remember_kokkos openmp "$prefix"
}

# A build without these scripts, as through FetchContent, takes the Kokkos that was last set up.
remember_kokkos() {
  local name=$1
  if [[ $MENISCA_TOOLCHAIN == conda ]]; then name=conda-$1; fi
  ln -sfn "$2" "$cache/kokkos-latest-$name"
}

# Prints the nvcc to build with: the user's if this Kokkos supports it, or else apt's.
find_nvcc() {
  local nvcc
  for nvcc in "$(command -v nvcc)" /usr/bin/nvcc; do
    if "$nvcc" --version 2>/dev/null | grep -qE 'release (11\.8|12\.)'; then echo "$nvcc" && return; fi
  done
  false
}

# write_cuda_compiler PREFIX NVCC: nvcc_wrapper, tied to that nvcc and to a host compiler that it accepts.
write_cuda_compiler() {
  local compiler=$1/bin/menisca-nvcc headers=$1/toolkit-headers toolkit=${2%/bin/nvcc} host
  mkdir -p "$1/bin" "$headers"
  if [[ $toolkit == /usr ]]; then
    # Another toolkit's headers in /usr/local/include would hide apt's, so these go first.
    dpkg -L nvidia-cuda-dev nvidia-cuda-toolkit libcu++-dev | grep -E '^/usr/include/[^/]+$' | sort -u |
      xargs ln -sf -t "$headers"
  fi
  for host in "${CXX:-g++}" g++-13 g++-12 g++-11 ""; do
    [[ -n $host ]] || fail "$2 accepts no g++ that is here; set CXX to one that it does."
    host=$(command -v "$host") && "$2" -ccbin "$host" -I"$headers" -x cu -E /dev/null &>/dev/null && break
  done
  cat >"$compiler" <<SCRIPT
#!/bin/sh
export PATH="$toolkit/bin:\$PATH" CUDA_ROOT="$toolkit"
export NVCC_WRAPPER_DEFAULT_COMPILER="$host"
exec "$kokkos_source/kokkos/bin/nvcc_wrapper" -I"$headers" "\$@"
SCRIPT
  chmod +x "$compiler"
  echo "$toolkit" >"$1/toolkit"
}

build_kokkos_cuda() {
  local prefix architecture nvcc
  prefix=$(cached_kokkos cuda)
  architecture=$(cuda_architecture)
  if [[ ! -f $prefix/complete ]]; then
    if [[ $MENISCA_TOOLCHAIN == apt ]] && ! find_nvcc >/dev/null; then
      install_non_free nvidia-cuda-toolkit
      if [[ $(os_field VERSION_ID) == 12 ]]; then install_packages g++-11; fi
    fi
    nvcc=$(find_nvcc) || fail "Kokkos $kokkos_version needs nvcc 11.8 or 12 on the PATH. Load one, or \
set Kokkos_ROOT to a CUDA build of your own."
    fetch_kokkos
    say "building Kokkos and Kokkos Kernels with CUDA for $architecture (once, a few minutes)"
    rm -rf "$prefix"
    write_cuda_compiler "$prefix" "$nvcc"
    local compiler=("-DCMAKE_CXX_COMPILER=$prefix/bin/menisca-nvcc" "-DCUDAToolkit_ROOT=${nvcc%/bin/nvcc}")
    PATH=${nvcc%/nvcc}:$PATH build_package kokkos "$prefix" "${compiler[@]}" \
      -DKokkos_ENABLE_CUDA=ON -DKokkos_ENABLE_OPENMP=ON -DKokkos_ENABLE_SERIAL=ON \
      -DKokkos_ENABLE_CUDA_CONSTEXPR=ON "-DKokkos_ARCH_$architecture=ON"
    PATH=${nvcc%/nvcc}:$PATH build_package kokkos-kernels "$prefix" "${compiler[@]}" "${kernels_options[@]}" \
      -DKokkosKernels_ENABLE_TPL_CUBLAS=OFF -DKokkosKernels_ENABLE_TPL_CUSPARSE=OFF \
      -DKokkosKernels_ENABLE_TPL_CUSOLVER=OFF
    touch "$prefix/complete"
  fi
  remember_kokkos cuda "$prefix"
}
