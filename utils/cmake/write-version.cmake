# Run by the build. Takes files, module_version, ns3_release and output.
set(digests "")
foreach(name IN LISTS files)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${name})
    file(SHA256 ${name} digest)
    string(APPEND digests ${digest})
  endif()
endforeach()
string(SHA256 digest "${digests}")
string(SUBSTRING ${digest} 0 12 digest)
file(READ utils/python/content_broadcast/bridge.py bridge)
file(
  WRITE ${output}
  "#include \"ns3/content-broadcast-version.h\"

const char* ns3::contentbroadcast::GetModuleVersion() { return \"${module_version}+${digest}\"; }
const char* ns3::contentbroadcast::GetNs3Version() { return \"${ns3_release}\"; }
namespace ns3::contentbroadcast { const char* GetPythonBridge() { return R\"bridge(${bridge})bridge\"; } }
"
)
