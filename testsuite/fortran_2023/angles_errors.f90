! What the functions in half turns do not take.
! std: f2023
real, parameter :: pole = tanpi(1.5) ! error: E0603
real, parameter :: beyond = acospi(1.5) ! error: E0603
real, parameter :: origin = atanpi(0.0, 0.0) ! error: E0603
print *, sinpi(1) ! error: E0402
print *, atand(1.0, 1d0) ! error: E0403
end
