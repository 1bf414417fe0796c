# Shared by build.sh and check.sh, which run in the root of the checkout.

root=$PWD
work=$root/build-packages
dist=$root/dist
# Other builds of Python, such as pyenv's, often cannot load extensions.
python=${PYTHON:-/usr/bin/python3}
export CMAKE_GENERATOR=Ninja PIP_DISABLE_PIP_VERSION_CHECK=1 npm_config_update_notifier=false
export CMAKE_BUILD_PARALLEL_LEVEL=${JOBS:-$(nproc)}

# The .deb and pip's build from git compile the same files with the same flags. With one
# name for the compiler, and build folders equally deep in their source trees, ccache sees that.
export CXX=${CXX:-c++} CMAKE_CXX_COMPILER_LAUNCHER=ccache
export CCACHE_DIR=$work/ccache CCACHE_BASEDIR=$root
wheel_build=build-packages/wheel-build

install_system_tools() {
  scripts/install-deps.sh build packages
  # Debian's npm conflicts with Node.js packages from elsewhere, which bring their own.
  if ! command -v node >/dev/null || ! command -v npm >/dev/null; then
    scripts/install-deps.sh node
  fi
}

# Runs a function with its output in a log, which is shown only if it fails. A second
# argument tells its runs apart.
step() {
  local name=$1${2:+.$2}
  local log=$work/logs/$name.log start=$SECONDS status
  mkdir -p "$work/logs"
  set +e
  (set -ex; "$1") >"$log" 2>&1
  status=$?
  set -e
  if [ "$status" -eq 0 ]; then
    echo "ok      $name ($((SECONDS - start)) s)"
  else
    tail -n 60 "$log"
    echo "FAILED  $name; the whole log is $log"
  fi
  return "$status"
}
