# shellcheck shell=bash
# Results of an independent implementation, where they have been put beside the checkout.
if [ ! -f ../shared/check/check.py ]; then
    echo "../shared/check/check.py is not there: skipped"
    exit 0
fi
for check in walkthrough agree inputs formats score; do
    python3 ../shared/check/check.py build/tools/chopreplay/chopreplay $check
done
