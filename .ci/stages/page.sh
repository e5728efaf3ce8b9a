# shellcheck shell=bash
# Lints the report's scripts, as the one script that they are in the page, and uses the page in a real browser.
install_packages eslint chromium chromium-driver python3-selenium
# A Node.js that is not Debian's has to be told where eslint's modules are.
page=lib/report/display/page
cat $page/{curves,tables,readout,plots,main}.js |
    NODE_PATH=/usr/share/nodejs eslint --format unix --stdin --stdin-filename $page/all.js
CHOPREPLAY=$PWD/build/tools/chopreplay/chopreplay CHOPSIM=$PWD/build/tools/chopsim/chopsim \
    PYTHONPATH=$PWD/tests PYTHONDONTWRITEBYTECODE=1 \
    /usr/bin/python3 -m pytest -q --tb=short -p no:cacheprovider tests/report/browser
