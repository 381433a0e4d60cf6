! The kind or length in an IMPLICIT statement cannot come from a name that the statement itself types.
subroutine own_kind
  implicit integer(k) (k) ! error: E0208
  print *, k1
end subroutine

subroutine each_others_length
  implicit character(len(d)) (c), character(len(c)) (d) ! error: E0208
  print *, c
end subroutine
