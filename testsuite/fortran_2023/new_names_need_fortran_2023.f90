! Fortran 2018 has none of these names.
! std: f2018
use iso_fortran_env, only: logical8 ! error: E0206
intrinsic sinpi ! error: E0201
intrinsic sind ! error: E0201
end
