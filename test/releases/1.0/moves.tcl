$node_(0) set X_ 0
$node_(0) set Y_ 0
$node_(1) set X_ 20
$node_(1) set Y_ 0
$node_(2) set X_ 40
$node_(2) set Y_ 0
$ns_ at 2.0 "$node_(2) setdest 100 0 10"
