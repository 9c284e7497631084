(** * S-boxes as chains of steps of low degree *)

From Coq Require Import NArith Bool Lia List FinFun Permutation.
Import ListNotations.

Section Chains.
  Open Scope N_scope.

  (** An algebraic normal form. Its value at x is the XOR of each c, of a pair (m, c), for which x
      has all the bits of m. So the degree of that monomial is the number of ones in m. *)
  Definition step := list (N * N).

  Definition apply_step (x : N) (s : step) : N :=
    fold_left (fun y '(m, c) => if N.land m x =? m then N.lxor y c else y) s 0.

  Fixpoint ones_in (m : positive) : N :=
    match m with xH => 1 | xO rest => ones_in rest | xI rest => 1 + ones_in rest end.
  Definition weight (m : N) : N := match m with 0 => 0 | N.pos m => ones_in m end.

  (** 0, 1, ..., 2^n - 1. *)
  Definition words (n : N) : list N := map N.of_nat (seq 0 (N.to_nat (2 ^ n))).

  (** The table is a permutation, the steps compose to it, and none is above the degree. *)
  Definition is_chain (n degree : N) (table : list N) (steps : list step) : Prop :=
    Permutation (words n) table /\
    map (fold_left apply_step steps) (words n) = table /\
    forall s m c, In s steps -> In (m, c) s -> weight m <= degree.

  Definition check_chain (n degree : N) (table : list N) (steps : list step) : bool :=
    forallb (fun y => existsb (N.eqb y) table) (words n) &&
    (if list_eq_dec N.eq_dec (map (fold_left apply_step steps) (words n)) table then true else false) &&
    forallb (forallb (fun '(m, _) => weight m <=? degree)) steps.

  Theorem check_chain_sound n degree table steps :
    check_chain n degree table steps = true -> is_chain n degree table steps.
  Proof.
    unfold check_chain. rewrite !andb_true_iff, !forallb_forall. intros [[Honto Hmap] Hdegree].
    destruct list_eq_dec as [Hcomposes |]; [| discriminate]. repeat split; [| assumption |].
    - apply NoDup_Permutation_bis.
      + apply Injective_map_NoDup; [intros x y; lia | apply seq_NoDup].
      + rewrite <- Hcomposes. clear. induction (words n); cbn; lia.
      + intros y Hy. apply Honto, existsb_exists in Hy as (z & Hz & ->%N.eqb_eq). exact Hz.
    - intros s m c Hs Hm. specialize (Hdegree s Hs). rewrite forallb_forall in Hdegree.
      now apply N.leb_le, (Hdegree (m, c)).
  Qed.
End Chains.

Ltac chain_holds := apply check_chain_sound; vm_cast_no_check (eq_refl true).
