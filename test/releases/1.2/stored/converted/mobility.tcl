$node_(0) set X_ 8.54
$node_(0) set Y_ 47.37
$ns_ at 0.0 "$node_(0) setdest 8.54016 47.36992 3.751233"
$ns_ at 4.0 "$node_(0) setdest 8.54032 47.36984 3.75124"
$ns_ at 8.0 "$node_(0) setdest 8.54048 47.36976 3.751247"
$ns_ at 12.0 "$node_(0) setdest 8.54064 47.36968 3.751255"
$ns_ at 16.0 "$node_(0) setdest 8.5408 47.3696 3.751262"
$ns_ at 20.0 "$node_(0) setdest 8.54096 47.36952 3.751269"
$node_(1) set X_ 8.54
$node_(1) set Y_ 47.3703
$ns_ at 0.0 "$node_(1) setdest 8.54032 47.3703 6.042314"
$ns_ at 4.0 "$node_(1) setdest 8.54064 47.3703 6.042314"
$ns_ at 8.0 "$node_(1) setdest 8.54096 47.3703 6.042314"
$ns_ at 12.0 "$node_(1) setdest 8.54128 47.3703 6.042314"
$ns_ at 16.0 "$node_(1) setdest 8.5416 47.3703 6.042314"
$ns_ at 20.0 "$node_(1) setdest 8.54192 47.3703 6.042314"
$node_(2) set X_ 8.54096
$node_(2) set Y_ 47.37076
$ns_ at 8.0 "$node_(2) setdest 8.54144 47.37084 9.332125"
$ns_ at 12.0 "$node_(2) setdest 8.54192 47.37092 9.332098"
$ns_ at 16.0 "$node_(2) setdest 8.5424 47.371 9.332072"
$ns_ at 20.0 "$node_(2) setdest 8.54288 47.37108 9.332045"
