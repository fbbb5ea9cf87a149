#!/usr/bin/env bash
# Installs the browsers that the tests and `npm run check:browsers` drive, on Debian. Run it as root.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive
apt-get -qq -o Acquire::Retries=3 update
apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300 install --yes --no-install-recommends \
  chromium firefox-esr webkit2gtk-driver \
  xvfb xauth dbus-x11 iproute2 libgl1-mesa-dri libegl1 libegl-mesa0 libgles2 libgl1 libpci3 >/dev/null
