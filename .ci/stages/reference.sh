# shellcheck shell=bash
# Results of an independent implementation, where they have been put beside the checkout.
if [ ! -f ../shared/check/check.py ]; then
    echo "../shared/check/check.py is not there: skipped"
    exit 0
fi
install_packages python3-numpy python3-scipy
checkers=../shared/check
for check in walkthrough agree inputs formats score; do
    /usr/bin/python3 $checkers/check.py build/tools/chopreplay/chopreplay $check
done
/usr/bin/python3 $checkers/check.py build/tools/chopreplay/chopreplay inputs ../shared/layouts

# Closed loop, on random coupled systems. Each number is a seed.
for seed in 1 2 3; do
    /usr/bin/python3 $checkers/loops.py wrap build/tools/chopwrap/chopwrap $seed
    /usr/bin/python3 $checkers/loops.py sim build/tools/chopsim/chopsim $seed
    /usr/bin/python3 $checkers/loops.py auto build/tools/chopsim/chopsim $seed
done
