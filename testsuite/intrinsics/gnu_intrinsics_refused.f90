! A GNU intrinsic that is missing or misused is named, and those of libgfortran are impure and never constant.
subroutine missing(month, day, year)
  intrinsic :: lstat ! error: E0201
  external :: kill
  integer :: month, day, year
  call umask(18) ! warning: W0413
  call idate(month, day, year) ! warning: W0413
  call kill(month, day)
  print *, loc(month + 1) ! error: E0401
end subroutine

pure real function draw()
  draw = rand() ! error: E0708
end function

subroutine constants
  integer :: n
  integer(8), parameter :: place = loc(n) ! error: E0501
  real, parameter :: chance = rand() ! error: E0501
  real, parameter :: pole = tand(90.0) ! error: E0603
end subroutine
