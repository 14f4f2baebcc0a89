package org.powercheck.syntax;

/** Small programs that use most of what each format offers. */
public final class Texts {
  public static final String LITMUS =
      """
      PPC Handover (Alias) "a flag, {then} a counter"
      Key={value}
      (* the writer's side, café (* nested *) *)
      { 0:r10=x; 0:r11=y; int a[2] = {1, 2};
        P1:r10=x; P1:r11=y; %p=a; }
       P0            | P1                      ;
       li r3,1       | wait: lwarx r3,0,r11    ;
       stw r3,0(r10) | cmpwi cr7,r3,0          ; (* spin *)
       lwsync        | beq- cr7,wait           ;
       stw r3,0,r11  | stwcx. r3,r0,r11        ;
                     | bne $+8                 ;
       nop           | lwz r4,0(r10)           ;
       b done        | rlwinm. r5,r4,2,0,29    ;
       done:         | lwzx r6,r5,%p           ;
      locations [x; a[1];]
      filter 1:r3=1
      exists (1:r4=0 /\\ not (y=2 \\/ 1:r6=[x]))
      """;

  public static final String AUTOMATA =
      """
      # A flag and a counter, café.
      thread writer
      initial a
      transition a b write 1 0
      transition b c mfence
      transition c d lock
      transition d e read n 1
      transition e f write + n 1 1
      transition f g unlock
      end

      thread reader
        initial a
        transition a b read n 1
        transition b a check == n 0   # spin
        transition b c check && > n 0 ! == n 7
        transition c d local m * n 0
        transition d e read v m
      end
      """;

  private Texts() {}
}
