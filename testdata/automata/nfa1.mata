@NFA-explicit
%Alphabet-enum 0 1 2 3 4 5 6 7 8 9 a
%Epsilon <eps>
%States-enum p q r
%Initial p q
%Final q r
p <eps> q
p a p
q 0 r
q 1 r
q 2 r
q 3 r
q 4 r
q 5 r
q 6 r
q 7 r
q 8 r
q 9 r
