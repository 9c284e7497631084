(** * From the congruence to the field

    A product describes a composition of power maps. If it is -1 mod 2^n - 1, that composition is
    inversion in every field of 2^n elements. In MathComp the inverse of 0 is 0. *)

From Quadinv Require Import Product.
From Coq Require Import ZArith Lia.

(** The arithmetic, in natural numbers. *)
Lemma exponent_in_nat n v :
  (0 < n -> 0 < v -> v mod (2 ^ n - 1) = -1 mod (2 ^ n - 1) ->
   exists k, S (Z.to_nat v) = ((2 ^ Z.to_nat n - 1) * k)%nat)%Z.
Proof.
  intros Hn Hv Hmod. pose proof (Z.pow_gt_1 2 n) as HN.
  assert (Hdivides : (2 ^ n - 1 | v + 1)%Z).
  { apply Z.mod_divide; [lia |]. now rewrite <- Zplus_mod_idemp_l, Hmod, Zplus_mod_idemp_l. }
  destruct Hdivides as [k Hk]. exists (Z.to_nat k).
  replace (2 ^ Z.to_nat n)%nat with (Z.to_nat (2 ^ n)) by (apply Z2Nat.inj_pow; lia). nia.
Qed.

Lemma nat_of_times a b : (0 < a -> 0 < b -> Z.to_nat (a * b) = (Z.to_nat a * Z.to_nat b)%nat)%Z.
Proof. intros. apply Z2Nat.inj_mul; lia. Qed.

Lemma nat_of_power a e : (0 < a -> Z.to_nat (a ^ Z.pos e) = (Z.to_nat a ^ Pos.to_nat e)%nat)%Z.
Proof. intros. apply Z2Nat.inj_pow; lia. Qed.

Lemma nat_of_positive a : (0 < a)%Z -> Z.to_nat a <> O.
Proof. lia. Qed.

(** What the theorem below needs beside the congruence. *)
Definition is_for_inversion (n : Z) (p : product) (target : Z) : bool :=
  ((0 <? n) && has_positive_bases p && (target mod (2 ^ n - 1) =? -1 mod (2 ^ n - 1)))%Z%bool.

Ltac tree_in theorem :=
  lazymatch type of theorem with (?z mod _)%Z = _ => let p := tree_of z in exact p end.

Set Warnings "-notation-overridden,-ambiguous-paths,-hiding-delimiting-key,-overwriting-delimiting-key".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat fintype ssralg finalg finfield.
Import GRing.Theory.

Fixpoint composition (F : fieldType) (p : product) (x : F) : F :=
  match p with
  | Base d => (x ^+ Z.to_nat d)%R
  | Times p q => composition F q (composition F p x)
  | Power p e => iter (Pos.to_nat e) (composition F p) x
  end.

Definition inverts (n : Z) (p : product) : Prop :=
  forall F : finFieldType, #|F| = expn 2 (Z.to_nat n) -> forall x : F, composition F p x = (x^-1)%R.

Lemma pow_is_expn a k : Nat.pow a k = expn a k.
Proof. by elim: k => // k IH; rewrite expnS -IH. Qed.

Lemma composition_is_power F p :
  has_positive_bases p -> forall x, composition F p x = (x ^+ Z.to_nat (value p))%R.
Proof.
elim: p => [d | p IHp q IHq | p IHp e] //; cbn [composition value has_positive_bases].
  move=> /andP[Hp Hq] x; rewrite IHq // IHp // -exprM nat_of_times //; exact: value_positive.
move=> Hp x; rewrite nat_of_power ?pow_is_expn; last exact: value_positive.
by elim: (Pos.to_nat e) => // k IH; rewrite iterS IH IHp // -exprM expnSr.
Qed.

Theorem congruence_inverts n p target :
  (value p mod (2 ^ n - 1) = target mod (2 ^ n - 1))%Z -> is_for_inversion n p target = true ->
  inverts n p.
Proof.
move=> Hmod /andP[/andP[/Z.ltb_lt Hn Hp] /Z.eqb_eq Htarget] F HF x.
have Hv := value_positive p Hp; rewrite composition_is_power //.
have [-> | Hx] := eqVneq x (0%R : F).
  by rewrite invr0 expr0n; case: eqP (nat_of_positive _ Hv).
have [k] := exponent_in_nat n _ Hn Hv (etrans Hmod Htarget).
rewrite pow_is_expn -HF minusE multE subn1 => Hk.
have fermat : (x ^+ #|F|.-1 = 1)%R.
  by apply: (mulfI Hx); rewrite -exprS prednK ?expf_card ?mulr1 // HF expn_gt0.
by apply: (mulfI Hx); rewrite -exprS Hk exprM fermat expr1n divff.
Qed.

(** The paper's statement, for any certificate that the checker accepts. *)
Corollary accepted_inverts n p : check n p (-1)%Z = true -> inverts n p.
Proof.
move=> H; apply: (congruence_inverts n p _ (check_sound _ _ _ H)).
by case/andP: H => H _; rewrite /is_for_inversion H Z.eqb_refl.
Qed.

Ltac inverts_by theorem :=
  lazymatch type of theorem with
  | _ = (?target mod _)%Z =>
      lazymatch goal with
      | |- inverts ?n ?p => refine (congruence_inverts n p target theorem _); by_computation
      end
  end.
