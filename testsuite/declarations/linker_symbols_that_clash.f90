! Without `--std`, names clash only if they would be one symbol to the linker.
module sizes
  integer, bind(c, name='sizes') :: count
  integer, bind(c, name='solve_') :: steps
end module
subroutine store
  common /work/ a  ! error: E0202
end subroutine
subroutine run
  call solve  ! error: E0202
  call work
end subroutine
