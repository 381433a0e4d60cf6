! Continuation may split a token or a literal, and comments may come between the lines.
program continuation
  implicit none
  integer :: total; character(20) :: text
  to&
    &tal = 1&  ! a comment with a quote ' and an ampersand &

    ! another comment
    &2 + &
    3; text = 'a ! b; &
    &c & d'
  if (total /= 15) stop 1
  if (text /= 'a ! b; c & d') stop 2
  text = 'it'&
    &'s'
  if (text /= "it's") stop 3
  pri&
  &nt '(a)', 'ok';;
end program
