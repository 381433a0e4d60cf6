! An assumed-rank pointer can be asked whether it is associated, but comparing it with a target is not supported.
subroutine ask(p, t)
  real, pointer :: p(..)
  real, target :: t(:)
  print *, associated(p)
  print *, associated(p, t)  ! error: E0224
end subroutine
