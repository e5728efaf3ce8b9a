# shellcheck shell=bash
strict_build strict
