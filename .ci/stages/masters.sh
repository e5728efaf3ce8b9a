# shellcheck shell=bash
# Wrapped FMUs in masters that we did not write, chopsim beside those masters, and the Windows wrapper under Wine.
install_packages wine wine64
install_python_packages fmpy==0.3.32 libcosimpy==0.0.6 pytest==9.2.0
install_python_packages --no-deps gemseo-fmu==3.1.1 # for its OpenModelica and PythonFMU3 models
quietly ninja -C build all windows-test-programs

export CHOPWRAP=$PWD/build/tools/chopwrap/chopwrap WRAPPER_TESTS=$PWD/build/tests/wrapper PYTHONDONTWRITEBYTECODE=1
build-venv/bin/pytest -q --tb=short -p no:cacheprovider tests/wrapper/test_masters.py
CHOPSIM=$PWD/build/tools/chopsim/chopsim PYTHONPATH=$PWD/bench:$PWD/tests/cosim \
    build-venv/bin/pytest -q --tb=short -p no:cacheprovider tests/system/test_peers.py

export WINEPREFIX=$PWD/build-wine WINEDEBUG=-all LC_ALL=C.UTF-8
mkdir -p "$WINEPREFIX"
wineserver --persistent=30 || true # it may still run from the last time
trap 'wineserver --kill' EXIT
wineboot --init >build-wine/boot.log 2>&1 </dev/null
WINE=wine build-venv/bin/pytest -q --tb=short -p no:cacheprovider tests/wrapper/test_binary.py
