# shellcheck shell=bash disable=SC2154
# The two NuGet packages: the tool, and the contract that a plugin is built on.

# Only the packages just built are on offer, and no cache holds an earlier build of the same version.
with_our_packages() {
  cat >"$work/nuget.config" <<EOF
<configuration><packageSources><clear /><add key="built" value="$packages" /></packageSources></configuration>
EOF
  NUGET_PACKAGES=$work/nuget-cache "$@"
}

install_tool() {
  [[ -x $work/tool/tbridge ]] || with_our_packages dotnet tool install ToolchainBridge --version "$version" --tool-path "$work/tool"
}

# The tool's launcher does not search PATH for a .NET that is installed in an unusual place.
tool() { DOTNET_ROOT=${DOTNET_ROOT:-$(dirname "$(realpath "$(command -v dotnet)")")} "$work/tool/tbridge" "$@"; }

tool_runs_main_job() {
  tool run "$sample" --out out
  ls out/svf/*.interconnect.svf out/probe-csv/route-top.csv out/bist/plan.json out/report/report.html
}

tool_has_its_config() {
  diff -r "$root/config" "$(find "$work/tool" -path '*/tools/*' -type d -name config)"
  tool run "$sample" --out out --profile pcb-investigator
  ls out/pcb-investigator/{board.cad,probe-points.ipc}
  tool run "$sample" --out out --adapter template --options '{"template": "probe-program"}'
  grep -q '^SIDE TOP' out/template/probe-program.txt
}

contract_has_docs() {
  python3 -m zipfile -e "$packages/ToolchainBridge.Abstractions.$version.nupkg" contract
  grep -q 'T:ToolchainBridge.Adapters.IAdapter' contract/lib/*/ToolchainBridge.Abstractions.xml
}

# The project file is the one on the authors' page.
plugin_builds_outside() {
  mkdir NetList
  cp "$root/plugins/ToolchainBridge.Example/NetListAdapter.cs" NetList
  sed -n '/^<Project/,/^<\/Project>/p' "$root/docs/plugins.md" >NetList/NetList.csproj
  with_our_packages dotnet publish NetList -o plugins/NetList --disable-build-servers
  install_tool
  tool run "$sample" --out out --plugins plugins --adapter net-list
  grep -q '<net name=' out/net-list/nets.xml
}

check_tool() {
  check "tool: installs outside the checkout" install_tool
  ((last == 0)) || return
  check "tool: runs the main job" tool_runs_main_job
  check "tool: profiles, schemas and templates travel with it" tool_has_its_config
}

check_plugin() {
  check "plugin: the contract's package has its XML docs" contract_has_docs
  check "plugin: the example builds on that package, and the tool loads it" plugin_builds_outside
}
