! A branch that a constant rules out may name a procedure that does not exist.
program branch_ruled_out_by_constant
  implicit none
  logical, parameter :: tracing = .false.
  if (tracing) call missing_tracer()
  if (.not. tracing) then
    print '(a)', 'ok'
  else
    call missing_tracer()
  end if
end program
