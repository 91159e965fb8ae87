# shellcheck shell=bash disable=SC2154
# The .msi, under Wine in a prefix of its own. Wine records a service's account but does not enforce it.

in_prefix() { WINEPREFIX=$work/wine WINEDEBUG=-all DISPLAY='' WAYLAND_DISPLAY='' timeout 300 "$@"; }

windows() { in_prefix wine "$@"; }

# This ends the processes of our prefix and no others.
wine_stop() {
  in_prefix wineserver --kill
  in_prefix wineserver --wait
}

wine_start() {
  mkdir "$work/wine"
  # It stays up between commands, and the service with it. With these two libraries off, Wine does not ask for Mono and Gecko.
  in_prefix wineserver --persistent
  WINEDLLOVERRIDES='mscoree=;mshtml=' windows wineboot --init
  WINEDLLOVERRIDES='mscoree=;mshtml=' windows winecfg -v win10
  # Services inherit the environment of the boot, and .NET cannot load with mscoree off.
  wine_stop
  in_prefix wineserver --persistent
  windows wineboot
}

msi_run() { (cd "$packages" && windows msiexec "$1" "tbridge-$version-x64.msi" /qn); }

service_is() { windows sc query ToolchainBridge >"$work/state" && grep -q "$1" "$work/state"; }

service_is_gone() { ! windows reg query 'HKLM\System\CurrentControlSet\Services\ToolchainBridge'; }

msi_registers_service() {
  msi_run /i
  windows reg query 'HKLM\System\CurrentControlSet\Services\ToolchainBridge' >service.txt
  cat service.txt
  grep -qF 'NT AUTHORITY\LocalService' service.txt
  grep -qF 'watch --config "C:\ProgramData\ToolchainBridge\config.json"' service.txt
  grep -qE 'Start +REG_DWORD +0x2' service.txt
}

msi_stops_and_starts() {
  eventually service_is RUNNING
  windows net stop ToolchainBridge
  eventually service_is STOPPED
  windows net start ToolchainBridge
  eventually service_is RUNNING
}

msi_keeps_config() {
  echo '// Edited by the site.' >>"$1/config.json"
  cp "$1/config.json" edited-on-windows.json
  msi_run /x
  test ! -e "$work/wine/drive_c/Program Files/ToolchainBridge/tbridge.exe"
  eventually service_is_gone
  msi_run /i
  cmp edited-on-windows.json "$1/config.json"
}

check_msi() {
  local data=$work/wine/drive_c/ProgramData/ToolchainBridge
  cleanups+=(wine_stop)
  check "msi: Wine starts" wine_start
  ((last == 0)) || return
  check "msi: it registers the service under LocalService, with its config in ProgramData" msi_registers_service
  ((last == 0)) || return
  check "msi: the service runs, stops and starts again" msi_stops_and_starts
  ((last == 0)) || return
  check "msi: the service delivers a design" delivers "$data"
  check "msi: an edited config survives removal and a new install" msi_keeps_config "$data"
}
