export const japaneseCheckMessages = {
  checkNeedsSteel:
    "部材 {member} は、材料が降伏応力度をもつ鋼材でないため検定していません。fy と、約 205 000 N/mm² の E を指定してください。",
  checkNeedsPipe:
    "部材 {member} は検定していません。Eurocode による検定は円形鋼管だけが対象です。鋼管にするか、AIJ で検定してください。",
  checkNeedsShape:
    "部材 {member} は検定していません。梁要素の断面には形状が必要です。寸法で指定してください。",
  checkNeedsInertia:
    "部材 {member} は圧縮を受けますが、断面に Iy・Iz がないため検定していません。指定してください。",
  checkSkipsShells:
    "設計検定は鋼材の部材だけが対象のため、シェル要素を含むモデルは合格になりません。シェルには荷重経路解析を使ってください。",
  estimateNeedsRigidJoints:
    "節点 {node} は剛接合でなく飛移り座屈のおそれがあり、略算法の適用外です。全体安定は非線形解析で求めました。",
  checkNeedsTorsion:
    "J = 0 では平鋼の横座屈を求められないため、部材 {member} は検定していません。断面の J を削除してください。",
  tooShallowToEstimate:
    "{name} では変形による扁平化が大きく、略算を適用できません。代わりに非線形解析で安定性を求めました。",
  stabilityUnknown:
    "{name} の非線形解析が耐力に達する前に止まったため、合格と判定できません。その荷重で荷重経路解析を行い、原因を確認してください。",
  weightActsUpwards:
    "荷重「{name}」は上向きのため、固定荷重や積雪荷重として扱えません。圧力は正の値が下向きです。吹上げは追加の荷重として検定してください。",
  lightSeismicMass:
    "質量が固定荷重の {percent} % しかなく、地震力が過小になります。固定荷重を質量（「massFrom」）に含めてください。",
  safetyLevelInCheck:
    "この検定は部材を弾性範囲に収めるもので、通常は安全限界ではなく損傷限界のスペクトルを用います。",
};
