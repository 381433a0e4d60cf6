! Semicolons may have nothing between them, also around a continuation, and a label may follow one.
program p
  integer :: i;;;&
  ;;i = 1;;;&
  ;;if (i /= 1) stop 1
  go to 10; &
  stop 2; &
  10 i = 2; &
  &; ; &
  ! A comment may stand between the lines.
  ;
  ; if (i /= 2) stop 3
  print '(a)', 'ok'; &
end program; &
;
